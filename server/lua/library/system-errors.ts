import { constants } from 'node:os';
import { systemErrorCode, systemErrorText } from '../../host/disk.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Results } from '../runtime/values.ts';

/** Where C's words differ from Node's by more than a capital letter. */
const wordings: Readonly<Record<string, string>> = { EISDIR: 'Is a directory', EEXIST: 'File exists' };

export function describeSystemError(error: unknown): { code: string; text: ByteString; number: number } {
  const code = systemErrorCode(error);
  const text = wordings[code] ?? systemErrorText(error).replace(/^./, (letter) => letter.toUpperCase());
  return { code, text, number: constants.errno[code as keyof typeof constants.errno] ?? 0 };
}

/** The results of `action`, or if a system call fails, nil, a message that names `path`, and the error number. */
export function orSystemError(action: () => Results, path?: ByteString): Results {
  try {
    return action();
  } catch (error) {
    const { text, number } = describeSystemError(error);
    return [undefined, path === undefined ? text : `${path}: ${text}`, number];
  }
}
