import type { ApiPort } from './api.ts';
import type { ChannelPort } from './channels.ts';
import type { CommandLinePort } from './command-line.ts';
import type { DisplayPort } from './display.ts';
import type { InputPort } from './input.ts';
import type { LuaPort } from './lua.ts';
import type { ModesPort } from './modes.ts';
import type { ScriptPort } from './script.ts';

/** What low layers need from high ones. `bin/` supplies each. */
export interface Ports {
  readonly api: ApiPort;
  readonly channels: ChannelPort;
  readonly commandLine: CommandLinePort;
  readonly display: DisplayPort;
  readonly input: InputPort;
  readonly lua: LuaPort;
  readonly modes: ModesPort;
  readonly script: ScriptPort;
}
