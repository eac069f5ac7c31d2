// Markup by which a page says that a link does something, and does not merely lead somewhere.
import { valueOf, type Tag } from './html-tag';
import type { Source } from './source';

/** A method makes it another request than a plain link to that URL. A confirmation guards the very same one. */
export type ActionMark = 'method' | 'confirmation';

const METHOD_NAME = /[-:]method$|^method$/;
const SENDS = /^(data-)?hx-(post|put|patch|delete)$|^data-(post|is-post)$/;
/** Where a value can name a confirmation, as in `onclick="return confirm(…)"` or `class="js-confirm"`. */
const MAY_ASK = /^(on(click|mousedown)|class|data-(bs-)?toggle|data-(action|controller)|(@|x-on:|v-on:)click\S*)$/;

const CALLS = /onfirm\w{0,99}(\.\w{1,99})?\s*\(/;
const asks = (text: string) => text.includes('onfirm');

export function actionMarkOf(source: Source, tag: Tag): ActionMark | undefined {
  let mark: ActionMark | undefined;
  for (const attribute of tag.attributes) {
    const { name } = attribute;
    const value = () => valueOf(source, attribute).text;
    if (SENDS.test(name) || (METHOD_NAME.test(name) && /^\s*(post|put|patch|delete)\s*$/i.test(value())))
      return 'method';
    if (name === 'onclick' && /\.submit\s*\(/.test(value())) return 'method';
    if (
      asks(name)
        ? value() !== 'false'
        : MAY_ASK.test(name) && (name.startsWith('on') ? CALLS.test(value()) : asks(value()))
    )
      mark = 'confirmation';
  }
  return mark;
}

/** False only for a plain tag that `actionMarkOf` would find nothing in. */
export const mayBeMarked = (plainTag: string): boolean => asks(plainTag);
