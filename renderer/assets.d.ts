// What the bundler makes of files that are not code.
declare module '*.css';
declare module '*.md' {
  const text: string;
  export default text;
}
declare module '*.svg' {
  const url: string;
  export default url;
}
