import type { Area } from './area.ts';
import { displayArea } from './areas/display.ts';
import { editingArea } from './areas/editing.ts';
import { inputArea } from './areas/input.ts';
import { luaArea } from './areas/lua.ts';
import { scriptArea } from './areas/script.ts';
import { serverArea } from './areas/server.ts';
import { workspaceArea } from './areas/workspace.ts';

/** Areas are installed in this order, which is also the order in which their listeners run. */
export const areas: readonly Area[] = [
  scriptArea,
  workspaceArea,
  editingArea,
  inputArea,
  displayArea,
  luaArea,
  serverArea,
];
