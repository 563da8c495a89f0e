import type { EventSource, Task } from './event-loop.ts';
import type { HostCall, HostCalls, HostCommand, HostConnection, HostEvent, ResourceEvent } from './exchange.ts';

/** A call that the host could not carry out. */
export class HostError extends Error {}

/** The core's narrow port to the host: it sends commands, and turns events into tasks for the pump. */
export class HostLink implements EventSource {
  private readonly watchers = new Map<number, (event: ResourceEvent) => void>();
  /** Work that has arrived and comes before any further event, with the resource that it is for. */
  private readonly backlog: { readonly resource: number; readonly task: Task }[] = [];
  /** Sends what was held back for batching. It is called before the core blocks. */
  beforeBlocking = (): void => {};

  constructor(private readonly connection: HostConnection) {}

  get hasBacklog(): boolean {
    return this.backlog.length > 0;
  }

  send(command: HostCommand): void {
    this.connection.post(command);
  }

  /** No event runs while the host works on it. Throws a `HostError`. */
  call<Name extends keyof HostCalls>(name: Name, value: Parameters<HostCalls[Name]>[0]): ReturnType<HostCalls[Name]> {
    const reply = this.connection.call({ kind: 'call', name, value } as HostCall);
    if ('error' in reply) throw new HostError(reply.error);
    return reply.result as ReturnType<HostCalls[Name]>;
  }

  watch(resource: number, watcher: (event: ResourceEvent) => void): void {
    this.watchers.set(resource, watcher);
  }

  /** Releases a resource. What has been written is still delivered; no more of its events are. */
  close(resource: number): void {
    this.watchers.delete(resource);
    this.send({ kind: 'close', resource });
  }

  /** Makes `task` the next one: a watcher does one piece of its event and leaves the rest for later. */
  continueWith(resource: number, task: Task): void {
    this.backlog.unshift({ resource, task });
  }

  next(timeoutMs: number): Task | undefined {
    const waiting = this.backlog.shift();
    if (waiting) return waiting.task;
    const event = this.receive(timeoutMs);
    return event && (() => this.deliver(event));
  }

  /** Like `next`, for the events of some resources only. All others keep their order and wait. */
  nextOf(resources: readonly number[], timeoutMs: number): Task | undefined {
    const index = this.backlog.findIndex(({ resource }) => resources.includes(resource));
    if (index >= 0) return this.backlog.splice(index, 1)[0].task;
    const event = this.receive(timeoutMs);
    if (!event) return undefined;
    const task = (): void => this.deliver(event);
    if (resources.includes(event.resource)) return task;
    this.backlog.push({ resource: event.resource, task });
    return undefined;
  }

  private receive(timeoutMs: number): HostEvent | undefined {
    this.beforeBlocking();
    return this.connection.receive(timeoutMs);
  }

  private deliver(event: HostEvent): void {
    if (event.kind === 'paused') this.send({ kind: 'resume', resource: event.resource });
    else if (event.kind === 'interruptKey') this.send({ kind: 'reachedInterruptKey', resource: event.resource });
    else this.watchers.get(event.resource)?.(event);
  }
}
