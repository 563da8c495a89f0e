// Puts the areas together into an editor.
import { ApiTable } from '../api/dispatch.ts';
import { withOldNames } from '../api/old-names.ts';
import type { Context } from '../server/editor/context.ts';
import { Editor } from '../server/editor/editor.ts';
import type { Ports } from '../server/editor/ports/ports.ts';
import { Seat } from '../server/editor/seat.ts';
import { EventLoop } from '../server/host/event-loop.ts';
import type { HostLink } from '../server/host/host-link.ts';
import type { Interrupt } from '../server/host/interrupt.ts';
import type { ProcessState } from '../server/host/process-state.ts';
import type { Area, Tables } from './area.ts';
import { displayArea } from './areas/display.ts';
import { editingArea } from './areas/editing.ts';
import { inputArea } from './areas/input.ts';
import { luaArea } from './areas/lua.ts';
import { projectArea } from './areas/project.ts';
import { scriptArea } from './areas/script.ts';
import { serverArea } from './areas/server.ts';
import { workspaceArea } from './areas/workspace.ts';

/** Areas are installed in this order, which is also the order in which their listeners run. */
const areas: readonly Area[] = [
  scriptArea,
  workspaceArea,
  editingArea,
  inputArea,
  displayArea,
  luaArea,
  serverArea,
  projectArea,
];

export const tables: Tables = {
  commands: areas.flatMap((area) => area.commands ?? []),
  builtins: areas.flatMap((area) => area.builtins ?? []),
  methods: withOldNames(areas.flatMap((area) => area.methods ?? [])),
};

const ports = Object.assign({ api: new ApiTable(tables.methods) }, ...areas.map((area) => area.ports)) as Ports;

/** Makes an editor with one seat, and returns that seat's context. */
export function createEditor(host: HostLink, interrupt: Interrupt, process: ProcessState): Context {
  const editor = new Editor(ports, host, new EventLoop(host, interrupt), interrupt, process);
  const ctx = new Seat(editor).context;
  for (const area of areas) area.install?.(ctx, tables);
  return ctx;
}

export function addDefaults(ctx: Context): void {
  for (const area of areas) area.addDefaults?.(ctx);
}
