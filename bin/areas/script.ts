import type { Area } from '../area.ts';

export const scriptArea: Area = {};
