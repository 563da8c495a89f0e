import type { ByteString } from '../text/bytes.ts';
import { attached } from './attached.ts';
import type { Editor } from './editor.ts';

/** `<client>`: the last editor that used `remote_send()` or `remote_expr()` on this one. */
export const remoteClientOf = attached((_editor: Editor): { id: ByteString } => ({ id: '0x0' }));
