/** How a floating window is placed (`:help api-floatwin`). */
export interface FloatConfig {
  focusable: boolean;
  hidden: boolean;
  external: boolean;
  zIndex: number;
}
