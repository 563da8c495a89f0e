// What builtins give when they fail, for the `failure` of their declarations.
import { Float } from '../../../../protocol/values.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';

export const emptyText = (): VimValue => '';
export const emptyList = (): VimValue => new VimList();
export const minusOne = (): VimValue => -1;
export const one = (): VimValue => 1;
export const zeroFloat = (): VimValue => new Float(0);
