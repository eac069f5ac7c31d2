// The build bundles a file of page/ into one expression, whose value is the file's exports.
declare module 'page-script:*' {
  const expression: string;
  export default expression;
}
