import { editingOptions } from './editing.ts';
import { fileOptions } from './file.ts';
import { retiredOptions } from './retired.ts';
import { screenOptions } from './screen.ts';
import { toolOptions } from './tool.ts';

export const globalOptions = { ...editingOptions, ...screenOptions, ...fileOptions, ...toolOptions, ...retiredOptions };
