// The API's errors, in the few sentence forms that Neovim uses.
import { Float, Handle } from '../protocol/values.ts';
import { ApiError, type ApiValue, Callback } from '../server/editor/api-values.ts';
import type { ByteString } from '../server/text/bytes.ts';

export function validationError(message: ByteString): ApiError {
  return new ApiError('validation', message);
}

export function exception(message: ByteString): ApiError {
  return new ApiError('exception', message);
}

/** A name is quoted; a phrase, which has a space in it, is not. */
function label(name: string): string {
  return name.includes(' ') ? name : `'${name}'`;
}

/** `Invalid 'name': 3` or `Invalid 'name': 'text'` */
export function invalidValue(name: string, value: number | bigint | ByteString): ApiError {
  if (value === '') return validationError(`Invalid ${label(name)}`);
  return validationError(`Invalid ${label(name)}: ${typeof value === 'string' ? `'${value}'` : value}`);
}

/** `Invalid 'name': out of range` */
export function outOfRange(name: string): ApiError {
  return validationError(`Invalid ${label(name)}: out of range`);
}

/** `Invalid 'name': expected String, got Integer` */
export function expected(name: string, wanted: string, actual?: string): ApiError {
  return validationError(`Invalid ${label(name)}: expected ${wanted}${actual === undefined ? '' : `, got ${actual}`}`);
}

/** `Required: 'name'` */
export function required(name: string): ApiError {
  return validationError(`Required: ${label(name)}`);
}

/** The name of a value's type in error messages. */
export function typeName(value: ApiValue): string {
  if (value === null) return 'nil';
  if (typeof value === 'boolean') return 'Boolean';
  if (typeof value === 'string') return 'String';
  if (typeof value !== 'object') return 'Integer';
  if (value instanceof Float) return 'Float';
  if (value instanceof Handle) return ['Buffer', 'Window', 'Tabpage'][value.kind];
  if (value instanceof Callback) return 'Function';
  return Array.isArray(value) ? 'Array' : 'Dict';
}
