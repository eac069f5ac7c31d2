// The build bundles a file of a room's page/ folder into one expression, whose value is the file's exports.
declare module 'page-script:*' {
  const expression: string;
  export default expression;
}
