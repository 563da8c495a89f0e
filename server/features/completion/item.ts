// One candidate of a completion (`:help complete-items`).
import type { Context } from '../../editor/context.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { VimDict, type VimValue } from '../../editor/values.ts';
import type { PopupMenuItem } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { optional, toBoolean, toText } from '../../vimscript/arguments.ts';

export interface CompletionItem {
  readonly word: ByteString;
  readonly abbr?: ByteString;
  readonly menu?: ByteString;
  readonly kind?: ByteString;
  readonly info?: ByteString;
  readonly userData?: VimValue;
  readonly abbrHighlight?: ByteString;
  readonly kindHighlight?: ByteString;
  readonly ignoresCase?: boolean;
  /** It stays in the list whatever is typed. */
  readonly alwaysMatches?: boolean;
  /** It is kept even if an earlier item has the same word. */
  readonly mayRepeat?: boolean;
  /** The file that it was found in, if that is not the current one. */
  readonly file?: ByteString;
  /** For one from the current buffer, how many lines from the cursor it was found. */
  readonly distance?: number;
  /** The index in `word` from which it was taken from the following line. */
  readonly nextLineAt?: number;
}

/** Gives `undefined` for an item that has no word. */
export function itemFromValue(value: VimValue): CompletionItem | undefined {
  if (!(value instanceof VimDict)) return toText(value) === '' ? undefined : { word: toText(value) };
  const text = (key: string): ByteString | undefined =>
    optional<ByteString | undefined>(value.get(key), toText, undefined);
  const flag = (key: string): boolean => optional(value.get(key), toBoolean, false);
  const word = text('word');
  if (word === undefined || (word === '' && !flag('empty'))) return undefined;
  return {
    word,
    abbr: text('abbr'),
    menu: text('menu'),
    kind: text('kind'),
    info: text('info'),
    userData: value.get('user_data'),
    abbrHighlight: text('abbr_hlgroup'),
    kindHighlight: text('kind_hlgroup'),
    ignoresCase: flag('icase'),
    alwaysMatches: flag('equal'),
    mayRepeat: flag('dup'),
  };
}

/** As `v:completed_item` holds it, with the keys in the order in which Neovim prints them. */
export function itemToDict(item: CompletionItem | undefined, match?: boolean): VimDict {
  if (!item) return new VimDict();
  const { word, abbr = '', menu = '', kind = '', info = '', userData = '' } = item;
  return VimDict.of({ word, menu, user_data: userData, match, info, kind, abbr });
}

export function itemForMenu(ctx: Context, item: CompletionItem): PopupMenuItem {
  return {
    text: item.abbr || item.word,
    kind: item.kind,
    extra: item.menu || item.file,
    info: item.info,
    textHighlight: toGroupId(ctx, item.abbrHighlight) || undefined,
    kindHighlight: toGroupId(ctx, item.kindHighlight) || undefined,
  };
}
