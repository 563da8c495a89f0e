// The build turns an imported script into a byte string.

declare module '*.lua' {
  const source: string;
  export default source;
}

declare module '*.vim' {
  const source: string;
  export default source;
}
