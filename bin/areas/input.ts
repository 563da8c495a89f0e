import type { Area } from '../area.ts';

export const inputArea: Area = {};
