import type { WireValue } from '../../../protocol/values.ts';
import { MessagePackWriter } from '../../../protocol/writer.ts';
import { Callback } from '../../editor/api-values.ts';
import { attached } from '../../editor/attached.ts';
import type { Editor } from '../../editor/editor.ts';
import type { HostLink } from '../../host/host-link.ts';

/** Gathers messages for one stream, so that the answers to pipelined requests cross to the host together. */
export class Outbox {
  private readonly writer = new MessagePackWriter((value) => (value instanceof Callback ? value.describe() : null));
  private stream = 0;

  constructor(private readonly host: HostLink) {
    host.beforeBlocking = () => this.flush();
  }

  add(stream: number, message: WireValue): void {
    if (stream !== this.stream) this.flush();
    this.stream = stream;
    const start = this.writer.length;
    try {
      this.writer.value(message);
    } catch (error) {
      // Half a message would break the stream.
      this.writer.length = start;
      throw error;
    }
  }

  flush(): void {
    if (this.writer.length > 0) this.host.send({ kind: 'write', resource: this.stream, bytes: this.writer.take() });
  }
}

export const outboxOf = attached((editor: Editor) => new Outbox(editor.host));
