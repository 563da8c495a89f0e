import { Coroutine } from '../runtime/coroutine.ts';
import { argumentError, libraryError, LuaError } from '../runtime/errors.ts';
import type { LuaState } from '../runtime/state.ts';
import type { LuaFunction, LuaValue } from '../runtime/values.ts';
import { checkFunction, type Library } from './arguments.ts';

function checkCoroutine(value: LuaValue): Coroutine {
  if (value instanceof Coroutine) return value;
  throw argumentError(1, 'coroutine expected');
}

/** The plain form runs only outside a coroutine, or below a built-in function that has no resumable form. */
const yieldValues: LuaFunction = () => {
  throw new LuaError('attempt to yield across C-call boundary');
};
yieldValues.resumable = function* (...values) {
  return yield values;
};

const isYieldable: LuaFunction = () => false;
isYieldable.resumable = function* () {
  return true;
};

export function coroutineLibrary(state: LuaState): Library {
  return {
    yield: yieldValues,
    isyieldable: isYieldable,
    create: (body) => new Coroutine(checkFunction(body, 1)),
    status: (coroutine) => checkCoroutine(coroutine).status,
    running: () => state.running,
    resume: (coroutine, ...values) => {
      const outcome = checkCoroutine(coroutine).resume(state, values);
      return outcome instanceof LuaError ? [false, outcome.value] : [true, ...outcome];
    },
    wrap: (body) => {
      const coroutine = new Coroutine(checkFunction(body, 1));
      return (...values) => {
        const outcome = coroutine.resume(state, values);
        if (!(outcome instanceof LuaError)) return outcome;
        throw typeof outcome.value === 'string' ? libraryError(outcome.value) : new LuaError(outcome.value);
      };
    },
  };
}
