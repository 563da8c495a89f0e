import { asciiLowerCase, type ByteString } from '../../text/bytes.ts';

/** The events that 'eventignorewin' can name. */
const windowEvents = [
  'BufAdd',
  'BufDelete',
  'BufEnter',
  'BufFilePost',
  'BufFilePre',
  'BufHidden',
  'BufLeave',
  'BufModifiedSet',
  'BufNew',
  'BufNewFile',
  'BufReadCmd',
  'BufReadPost',
  'BufReadPre',
  'BufUnload',
  'BufWinEnter',
  'BufWinLeave',
  'BufWipeout',
  'BufWriteCmd',
  'BufWritePost',
  'BufWritePre',
  'CursorHold',
  'CursorHoldI',
  'CursorMoved',
  'CursorMovedC',
  'CursorMovedI',
  'FileAppendCmd',
  'FileAppendPost',
  'FileAppendPre',
  'FileChangedRO',
  'FileChangedShell',
  'FileChangedShellPost',
  'FileReadCmd',
  'FileReadPost',
  'FileReadPre',
  'FileType',
  'FileWriteCmd',
  'FileWritePost',
  'FileWritePre',
  'FilterReadPost',
  'FilterReadPre',
  'FilterWritePost',
  'FilterWritePre',
  'InsertChange',
  'InsertCharPre',
  'InsertEnter',
  'InsertLeave',
  'InsertLeavePre',
  'RecordingEnter',
  'RecordingLeave',
  'SearchWrapped',
  'ShellFilterPost',
  'TextChanged',
  'TextChangedI',
  'TextChangedP',
  'TextChangedT',
  'TextYankPost',
  'WinClosed',
  'WinEnter',
  'WinLeave',
  'WinResized',
  'WinScrolled',
] as const;

const editorEvents = [
  'ChanInfo',
  'ChanOpen',
  'CmdUndefined',
  'CmdlineChanged',
  'CmdlineEnter',
  'CmdlineLeave',
  'CmdlineLeavePre',
  'CmdwinEnter',
  'CmdwinLeave',
  'ColorScheme',
  'ColorSchemePre',
  'CompleteChanged',
  'CompleteDone',
  'CompleteDonePre',
  'DiagnosticChanged',
  'DiffUpdated',
  'DirChanged',
  'DirChangedPre',
  'EncodingChanged',
  'ExitPre',
  'FocusGained',
  'FocusLost',
  'FuncUndefined',
  'GUIEnter',
  'GUIFailed',
  'LspAttach',
  'LspDetach',
  'LspNotify',
  'LspProgress',
  'LspRequest',
  'LspTokenUpdate',
  'MarkSet',
  'MenuPopup',
  'ModeChanged',
  'OptionSet',
  'PackChanged',
  'PackChangedPre',
  'Progress',
  'QuickFixCmdPost',
  'QuickFixCmdPre',
  'QuitPre',
  'RemoteReply',
  'SafeState',
  'SessionLoadPost',
  'SessionLoadPre',
  'SessionWritePost',
  'ShellCmdPost',
  'Signal',
  'SourceCmd',
  'SourcePost',
  'SourcePre',
  'SpellFileMissing',
  'StdinReadPost',
  'StdinReadPre',
  'SwapExists',
  'Syntax',
  'TabClosed',
  'TabClosedPre',
  'TabEnter',
  'TabLeave',
  'TabNew',
  'TabNewEntered',
  'TermChanged',
  'TermClose',
  'TermEnter',
  'TerminalOpen',
  'TerminalWinOpen',
  'TermLeave',
  'TermOpen',
  'TermRequest',
  'TermResponse',
  'UIEnter',
  'UILeave',
  'User',
  'VimEnter',
  'VimLeave',
  'VimLeavePre',
  'VimResized',
  'VimResume',
  'VimSuspend',
  'WinNew',
  'WinNewPre',
] as const;

export type EventName = (typeof windowEvents)[number] | (typeof editorEvents)[number];

const synonyms = {
  BufCreate: 'BufAdd',
  BufRead: 'BufReadPost',
  BufWrite: 'BufWritePre',
  FileEncoding: 'EncodingChanged',
} as const;

/** Events whose patterns are matched against a word, such as the name of an option, and not against a path. */
const wordEvent =
  /^(Cmd|ColorScheme|CursorMovedC|DirChanged|FileType|FuncUndefined|MarkSet|MenuPopup|ModeChanged|OptionSet|Progress|QuickFix|RemoteReply|Signal|SpellFileMissing|Syntax|TabClosed|User|WinClosed|WinResized|WinScrolled)/;

let byLowerCaseName: ReadonlyMap<string, EventName> | undefined;

/** In the order of listings. */
export function allEvents(): EventName[] {
  return [...windowEvents, ...editorEvents].sort((left, right) => (left.toLowerCase() < right.toLowerCase() ? -1 : 1));
}

/** Every name that a user may write, for completion. */
export function eventSpellings(): string[] {
  return [...allEvents(), ...Object.keys(synonyms)].sort();
}

/** Case does not count. */
export function findEvent(name: ByteString): EventName | undefined {
  byLowerCaseName ??= new Map<string, EventName>([
    ...[...windowEvents, ...editorEvents].map((event) => [event.toLowerCase(), event] as const),
    ...Object.entries(synonyms).map(([synonym, event]) => [synonym.toLowerCase(), event] as const),
  ]);
  return byLowerCaseName.get(asciiLowerCase(name));
}

export function isWindowEvent(event: EventName): boolean {
  return (windowEvents as readonly string[]).includes(event);
}

export function matchesPaths(event: EventName): boolean {
  return !wordEvent.test(event);
}

/** Whether a value of 'eventignore' or 'eventignorewin' turns the event off. */
export function isIgnoredBy(list: ByteString, event: EventName): boolean {
  if (list === '') return false;
  const items = list.split(',');
  if (items.some((item) => item.startsWith('-') && findEvent(item.slice(1)) === event)) return false;
  return items.some((item) => asciiLowerCase(item) === 'all' || findEvent(item) === event);
}
