// How the functions of `vim.uv` report failure (`:help luv-error-handling`).
import { getSystemErrorMap } from 'node:util';
import { systemErrorCode, systemErrorText } from '../../host/disk.ts';
import type { Endpoint } from '../../host/exchange.ts';
import { HostError } from '../../host/host-link.ts';
import type { ByteString } from '../../text/bytes.ts';
import { LuaTable } from '../runtime/table.ts';
import type { LuaValue, Results } from '../runtime/values.ts';

/** `ENOENT: no such file or directory: subject` */
export function describeFailure(error: unknown, subject?: ByteString): ByteString {
  return `${systemErrorCode(error)}: ${systemErrorText(error)}${subject === undefined ? '' : `: ${subject}`}`;
}

export function failure(code: string, text: string): readonly LuaValue[] {
  return [undefined, `${code}: ${text}`, code];
}

export function describeEndpoint({ host, port }: Endpoint): LuaTable {
  return LuaTable.of({ ip: host, port, family: host.includes(':') ? 'inet6' : 'inet' });
}

/** The host passes on only the words for an error. */
function codeOfText(text: string): string {
  return [...getSystemErrorMap().values()].find((entry) => entry[1] === text)?.[0] ?? 'EINVAL';
}

/** The results of `action`, or if a system call fails, nil, a message and the error's name. */
export function orFailure(action: () => Results, subject?: ByteString): Results {
  try {
    return action();
  } catch (error) {
    if (error instanceof HostError) return failure(codeOfText(error.message), error.message);
    return [undefined, describeFailure(error, subject), systemErrorCode(error)];
  }
}
