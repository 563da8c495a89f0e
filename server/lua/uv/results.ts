// How the functions of `vim.uv` report failure (`:help luv-error-handling`).
import { systemErrorCode, systemErrorText } from '../../host/disk.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { LuaValue, Results } from '../runtime/values.ts';

/** `ENOENT: no such file or directory: subject` */
export function describeFailure(error: unknown, subject?: ByteString): ByteString {
  return `${systemErrorCode(error)}: ${systemErrorText(error)}${subject === undefined ? '' : `: ${subject}`}`;
}

export function failure(code: string, text: string): readonly LuaValue[] {
  return [undefined, `${code}: ${text}`, code];
}

/** The results of `action`, or if a system call fails, nil, a message and the error's name. */
export function orFailure(action: () => Results, subject?: ByteString): Results {
  try {
    return action();
  } catch (error) {
    return [undefined, describeFailure(error, subject), systemErrorCode(error)];
  }
}
