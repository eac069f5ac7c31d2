// The user's templates: their settings, their Liquid files, and the styles and pictures beside them.
import fs from 'node:fs';
import path from 'node:path';
import { Liquid, type Template } from 'liquidjs';
import * as z from 'zod/mini';
import { decodeTextFile } from '../../../../shared/decode-text';
import { EXIT, UserError, fileFault, messageOf } from '../../../../shared/errors';
import { parsePatternRule, type PatternRule } from '../../../../shared/options/pattern-rule';
import { formatBytes } from '../../../../shared/text';
import { formsOf } from '../../base/url-facts';
import { checkSelector, type Selectors } from '../content/find-content';
import { Markup, escaped, printed, textOf } from './markup';
import DEFAULT_TEMPLATE from './page.liquid';

const SETTINGS = 'templates.json';
const USUAL = 'page.liquid';

const selectors = { content: z.optional(z.string()), remove: z.optional(z.string()) };
const rule = z.strictObject({ path: z.string().check(z.minLength(1)), template: z.optional(z.string()), ...selectors });
const settingsSchema = z.strictObject({ ...selectors, rules: z.optional(z.array(rule)) });
type Settings = z.infer<typeof settingsSchema>;

export interface Look extends Selectors {
  template: Template[];
}

const readText = (file: string) => decodeTextFile(fs.readFileSync(file));
const misuse = (message: string) => new UserError(message, EXIT.usage);

function readSettings(file: string): Settings {
  try {
    const result = settingsSchema.safeParse(JSON.parse((fs.existsSync(file) && readText(file).trim()) || '{}'));
    const [issue] = result.error?.issues ?? [];
    const place = [...(issue?.path ?? []), ...(issue && 'keys' in issue ? issue.keys : [])].join('.');
    if (!result.data)
      throw new Error(
        `"${place}" is not as expected; it takes "content", "remove" and "rules", each rule with a "path"`,
      );
    return result.data;
  } catch (error) {
    throw misuse(`Cannot use ${file}: ${fileFault(error)}.`);
  }
}

function newLiquid(folder: string | undefined): Liquid {
  const liquid = new Liquid({
    root: folder ? [folder] : [],
    extname: '.liquid',
    cache: true,
    strictFilters: true,
    outputEscape: printed,
  });
  // Editors save templates in every encoding.
  liquid.options.fs = { ...liquid.options.fs, readFileSync: readText };
  // Or a template that escapes by habit would escape twice.
  liquid.registerFilter('escape', (value: unknown) => new Markup(escaped(value)));
  liquid.registerFilter('escape_once', (value: unknown) => new Markup(escaped(value).replace(/&amp;(?=#?\w+;)/g, '&')));
  liquid.registerFilter('bytes', (value: unknown) => formatBytes(Number(textOf(value))));
  return liquid;
}

export class TemplateFolder {
  /** Everything but templates, settings and hidden files, relative to the folder. */
  readonly assets: string[] = [];
  readonly #liquid: Liquid;
  readonly #usual: Look;
  readonly #rules: (Look & { pattern: PatternRule })[];

  /** Reads and checks it all, so that a mistake is found before anything is written. `content` wins over the settings' own. */
  constructor(
    readonly folder: string | undefined,
    content: string | undefined,
  ) {
    if (folder) this.#listAssets(folder);
    const { rules = [], ...general } = folder ? readSettings(path.join(folder, SETTINGS)) : {};
    this.#liquid = newLiquid(folder);
    const hasOwn = folder && fs.existsSync(path.join(folder, USUAL));
    this.#usual = {
      ...general,
      ...(content && { content }),
      template: hasOwn ? this.#parse(USUAL) : this.#liquid.parse(DEFAULT_TEMPLATE),
    };
    this.#rules = rules.map(({ path: pattern, template, ...own }) => ({
      ...this.#usual,
      ...own,
      ...(template && { template: this.#parse(template) }),
      pattern: this.#reading(() => parsePatternRule(`+ ${pattern}`)),
    }));
    for (const look of [this.#usual, ...this.#rules]) [look.content, look.remove].forEach(checkSelector);
  }

  /** The first rule whose pattern matches the page's address on the site. */
  lookOf(address: string): Look {
    const forms = formsOf(new URL(address).href);
    return this.#rules.find(({ pattern }) => pattern.matches(forms)) ?? this.#usual;
  }

  render({ template }: Look, data: object): string {
    // As globals, so that a partial sees them too.
    return this.#reading(() => this.#liquid.renderSync(template, {}, { globals: data }) as string);
  }

  #parse(name: string): Template[] {
    return this.#reading(() => this.#liquid.parseFileSync(name));
  }

  #reading<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw misuse(
        `A template in ${this.folder ?? 'Sitesip'} cannot be used: ${messageOf(error).replace(/^ENOENT: /, '')}.`,
      );
    }
  }

  #listAssets(folder: string): void {
    let names: string[];
    try {
      names = fs
        .readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .map((name) => name.replaceAll(path.sep, '/'));
    } catch (error) {
      throw misuse(`Cannot read the templates in ${folder}: ${fileFault(error)}.`);
    }
    const isOwn = (name: string) => name === SETTINGS || name.endsWith('.liquid');
    // Or a folder that was chosen by mistake would be published whole.
    if (!names.some((name) => isOwn(name) && !name.includes('/')))
      throw misuse(`${folder} holds neither ${USUAL} nor ${SETTINGS}.`);
    const isAsset = (name: string) =>
      !isOwn(name) &&
      !/(^|\/)\./.test(name) &&
      fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.isFile();
    for (const name of names.filter(isAsset)) this.assets.push(name);
  }
}
