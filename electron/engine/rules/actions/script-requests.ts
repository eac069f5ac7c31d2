// What a script's request says of itself, beyond its address.
import { parametersOf, type Parameter } from './address-parts';

export interface ScriptRequest {
  method: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body: Buffer | undefined;
}

export interface Reading {
  /** Those of its body, which count as the parameters of an address do. */
  fields: Parameter[];
  says?: 'change' | 'query';
}

const READ_BYTES = 256 * 1024;
const MUTATION = /(^|[}\n])[ \t]*mutation\b[\s\w]{0,100}[({@]/;
const QUERY = /^\s*(query\b|fragment\b|[{#])/;
const MULTIPART_FIELD = /; name="([^"\r\n]{1,100})"\r\n\r\n([^\r]{0,200})/g;

/** The plain values at the top of a JSON object, or of each in a batch. */
function jsonFields(text: string): Parameter[] | undefined {
  try {
    return [JSON.parse(text) as unknown]
      .flat()
      .flatMap((each): [string, unknown][] => (typeof each === 'object' && each ? Object.entries(each) : []))
      .flatMap(([name, value]): Parameter[] =>
        typeof value === 'object' ? [] : [[name, typeof value === 'string' ? value : JSON.stringify(value)]],
      );
  } catch {
    return undefined;
  }
}

export function readScriptRequest({ headers, body }: ScriptRequest): Reading {
  const text = body?.toString('utf8', 0, READ_BYTES) ?? '';
  const fields = headers['content-type']?.startsWith('multipart/')
    ? [...text.matchAll(MULTIPART_FIELD)].map(([, name = '', value = '']): Parameter => [name, value])
    : (jsonFields(text) ?? parametersOf(text));
  const valuesOf = (wanted: string) => fields.flatMap(([name, value]) => (name === wanted ? value : []));
  const methods = [headers['x-http-method-override'] ?? '', ...valuesOf('_method')];
  const queries = valuesOf('query');
  if (methods.some((method) => /^(put|patch|delete)$/i.test(method)) || queries.some((query) => MUTATION.test(query)))
    return { fields, says: 'change' };
  return queries.length > 0 && queries.every((query) => QUERY.test(query)) ? { fields, says: 'query' } : { fields };
}
