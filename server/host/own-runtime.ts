import { type ByteString, encodeUtf8 } from '../text/bytes.ts';

/** The runtime files that come with vimd. It is `$VIMRUNTIME` unless that names another folder. */
export function ownRuntimeFolder(): ByteString {
  return encodeUtf8(`${__dirname}/runtime`);
}
