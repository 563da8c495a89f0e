// The builtins that belong to the language itself and to plain values.
import { assertionBuiltins } from './language/assertions.ts';
import { desktopBuiltins } from './language/desktop.ts';
import { expansionBuiltins } from './language/expansion.ts';
import { featureBuiltins } from './language/features.ts';
import { functionBuiltins } from './language/functions.ts';
import { introspectionBuiltins } from './language/introspection.ts';
import { systemBuiltins } from './language/system.ts';
import { timerBuiltins } from './language/timers.ts';
import { characterBuiltins } from './values/characters.ts';
import { containerBuiltins } from './values/containers.ts';
import { dictionaryBuiltins } from './values/dictionaries.ts';
import { jsonBuiltins } from './values/json.ts';
import { listBuiltins } from './values/lists.ts';
import { matchingBuiltins } from './values/matching.ts';
import { msgpackBuiltins } from './values/msgpack.ts';
import { numberBuiltins } from './values/numbers.ts';
import { sortingBuiltins } from './values/sorting.ts';
import { stringBuiltins } from './values/strings.ts';
import { visitingBuiltins } from './values/visiting.ts';

export const scriptBuiltins = [
  assertionBuiltins,
  characterBuiltins,
  containerBuiltins,
  desktopBuiltins,
  dictionaryBuiltins,
  expansionBuiltins,
  featureBuiltins,
  functionBuiltins,
  introspectionBuiltins,
  jsonBuiltins,
  listBuiltins,
  matchingBuiltins,
  msgpackBuiltins,
  numberBuiltins,
  sortingBuiltins,
  stringBuiltins,
  systemBuiltins,
  timerBuiltins,
  visitingBuiltins,
].flat();
