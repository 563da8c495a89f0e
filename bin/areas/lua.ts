import type { Area } from '../area.ts';

export const luaArea: Area = {};
