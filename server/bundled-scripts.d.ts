// The build turns an imported script into a `BundledScript`.

declare module '*.lua' {
  const script: { readonly text: string };
  export default script;
}

declare module '*.vim' {
  const script: { readonly text: string };
  export default script;
}
