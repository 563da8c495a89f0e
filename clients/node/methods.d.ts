// In the package, the build replaces this file with a signature for each declared method.
import type { Argument, Value } from './index.js';

export type Methods = Readonly<Record<string, (...values: Argument[]) => Promise<Value>>>;
