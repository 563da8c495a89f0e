// What `--remote` and its relatives ask of a server. Only waiting needs a method that Neovim lacks.
import type { ClientSession } from '../../protocol/session.ts';
import { Float, type WireValue } from '../../protocol/values.ts';

export interface OpenRequest {
  /** Absolute, since the server has its own directory. */
  readonly paths: readonly string[];
  readonly inTabs: boolean;
  /** An ex command to run in the first file. */
  readonly command: string | undefined;
  readonly waits: boolean;
}

/** Gives the exit code: with `waits`, that of a server which quit before the files were closed. */
export async function openFiles(
  session: ClientSession,
  { paths, inTabs, command, waits }: OpenRequest,
): Promise<number> {
  const finished = new Promise<number>((resolve) => {
    session.onNotification = (method, [code]) => method === 'vimd_files_closed' && resolve(Number(code));
    void session.closed.then(() => resolve(1));
  });
  if (paths.length > 0) {
    // As data, so that nothing in a name is expanded or run.
    const drop = { cmd: 'drop', args: paths, magic: { file: false, bar: false } };
    const tab = inTabs ? await session.request('nvim_call_function', 'tabpagenr', []) : undefined;
    await session.request('nvim_cmd', { ...drop, mods: { tab } }, {});
  }
  if (waits) await session.request('vimd_watch_files', paths);
  // The command may quit the server, which then sends no answer.
  const commandDone = command === undefined ? undefined : session.request('nvim_command', command);
  await Promise.race([commandDone, finished]);
  return waits ? finished : 0;
}

export async function sendKeys(session: ClientSession, keys: string): Promise<void> {
  await session.request('nvim_input', keys);
}

/** The value as text. The items of a List are put on lines of their own. */
export async function evaluate(session: ClientSession, expression: string): Promise<string> {
  const value = await session.request('nvim_eval', expression);
  const show = async (item: WireValue): Promise<string> => {
    if (item instanceof Float) return String(item.value);
    return typeof item === 'object'
      ? String(await session.request('nvim_call_function', 'string', [item]))
      : String(item);
  };
  return Array.isArray(value) ? (await Promise.all(value.map(show))).join('\n') : show(value);
}
