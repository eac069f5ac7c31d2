// Patterns on a query. Each is anchored and looks at the path once, so that a long address costs linear time.

export const ANY_PATH = /\//;

/**
 * Matches a run of whole parameters, if the path (with its `?`) holds `path`.
 * The first group is all that comes before them, so `$1` drops them.
 */
export function parameters(path: RegExp, parameter: RegExp): RegExp {
  return new RegExp(`^(?=[^?]*(?:${path.source}))([^?]*\\?(?:[^&]*&)*?)(?:(?:${parameter.source})(?:&|$))+`);
}

/**
 * Like `parameters`, but spares a list's later pages. Paging links repeat the list's order and filters, at times the
 * default ones too, while a link that changes them starts at the first page.
 */
export function onFirstPage(path: RegExp, parameter: RegExp): RegExp {
  return new RegExp(`^(?!.*[?&](?:page|start|limitstart)=[1-9])${parameters(path, parameter).source}`);
}
