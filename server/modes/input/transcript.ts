import { attached } from '../../editor/attached.ts';
import type { Seat } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';

/** With `-w`, `write` is given every key that is typed, as a run of keys. */
export const transcriptOf = attached((_seat: Seat): { write?: (keys: ByteString) => void } => ({}));
