// Elements whose links can't be read from one attribute alone.
import { percentDecode } from '../base/url-facts';
import { editOf, type Findings, type Link } from './findings';
import { noteReferrerPolicy } from './html-hints';
import { MARKUP, attributeOf, keywordOf, valueOf, type Tag } from './html-tag';
import type { Source, Syntax } from './source';

const REFRESH = /^\s*[\d.]+(?:\s*[;,]|\s)\s*(?:url\s*=\s*)?(["']?)/i;

export function scanRefresh(content: Source, found: Findings): void {
  const [opening, quote] = REFRESH.exec(content.text) ?? [];
  if (opening === undefined) return;
  const close = quote ? content.text.indexOf(quote, opening.length) : -1;
  found.add(content, 'page', 'link', opening.length, close < 0 ? content.text.length : close);
}

/** Whether the value of a robots `<meta>` or an X-Robots-Tag header forbids following links. */
export const saysNofollow = (directives: string): boolean => /(^|[\s,])(nofollow|none)\s*(,|$)/i.test(directives);

export function scanMeta(source: Source, tag: Tag, found: Findings): void {
  const content = attributeOf(tag, 'content');
  if (!content) return;
  const header = keywordOf(source, tag, 'http-equiv');
  if (header === 'refresh') scanRefresh(valueOf(source, content), found);
  // A policy names the live site's origins, so it would block the copy's own files.
  else if (header === 'content-security-policy') found.repairs.push(editOf(source, tag.start, tag.end));
  else if (keywordOf(source, tag, 'name') === 'referrer') noteReferrerPolicy(keywordOf(source, tag, 'content'), found);
  else if (/^(robots|sitesip)$/.test(keywordOf(source, tag, 'name'))) {
    found.nofollow ||= saysNofollow(valueOf(source, content).text);
  }
}

/** The first `<base href>` counts. It moves into the copy, where URLs that scripts write then still find their files. */
export function scanBase(source: Source, tag: Tag, found: Findings): void {
  const href = attributeOf(tag, 'href');
  const outer = found.base;
  if (!href || outer.href !== undefined) return;
  const value = valueOf(source, href);
  if (!found.add(value, 'asset', 'folder')) found.repairs.push(editOf(source, href.start, href.end));
  found.base = { href: value.text, outer };
  // What the page loaded before this element used the old base, but a link is resolved when it is clicked.
  for (const link of found.links.slice(outer.firstLink))
    if (link.base === outer && link.role === 'page') link.base = found.base;
}

/** An icon from a sprite file. */
export function scanUse(source: Source, tag: Tag, links: Link[], { findsMore }: Findings): void {
  const insertion = (markup: string) => editOf(source, tag.start, tag.start, markup);
  const hrefs = [attributeOf(tag, 'href'), attributeOf(tag, 'xlink:href')].filter((href) => href !== undefined);
  for (const href of findsMore ? hrefs : hrefs.slice(0, 1)) {
    const value = valueOf(source, href);
    const end = value.text.trimEnd().length;
    const hash = value.text.includes('#') ? value.text.indexOf('#') : end;
    const id = value.text.slice(hash + 1, end);
    const link = findsMore
      ? links.find(({ start }) => start >= source.byteAt(href.start) && start < source.byteAt(href.end))
      : /^[\w.:-]+$/.test(id) && links[0];
    if (!link) continue;
    link.use = 'embedded';
    link.symbol = { id: percentDecode(id), insertion, renaming: (name) => editOf(value, hash, end, `#${name}`) };
  }
}

const NEW_ACTION: Syntax = { ...MARKUP, escape: (url) => ` action="${MARKUP.escape(url)}"` };

export function scanForm(source: Source, tag: Tag, found: Findings): void {
  if (keywordOf(source, tag, 'method') === 'dialog') return;
  const action = attributeOf(tag, 'action');
  const value = action && valueOf(source, action);
  if (value?.text) {
    if (!value.text.startsWith('#')) found.add(value, 'page', 'live');
    return;
  }
  if (action) found.repairs.push(editOf(source, action.start, action.end));
  const at = tag.start + source.text.slice(tag.start, tag.end).search(/[\s/>]/);
  const link = found.add(source.inner(at, at, NEW_ACTION), 'page', 'live');
  // A form with no action posts to its own page, whatever the <base> says.
  if (link) link.base = {};
}

/** An applet's class and archives are relative to its codebase, so the codebase moves and they stay as written. */
export function scanApplet(source: Source, tag: Tag, found: Findings): void {
  const value = (name: string) => {
    const attribute = attributeOf(tag, name);
    return attribute && valueOf(source, attribute);
  };
  const [codebase, archive] = [value('codebase'), value('archive')];
  const code = value('code')?.text ?? /^java:(.+)/.exec(value('classid')?.text ?? '')?.[1];
  if (tag.name === 'object' && code === undefined) return;
  const base = { href: codebase?.text.trim().replace(/([^/])$/, '$1/'), outer: found.base };
  const members: Link[] = [];
  for (const { 0: name, index } of archive?.text.matchAll(/[^\s,]+/g) ?? []) {
    const use = /^(\/|https?:)/i.test(name) ? 'link' : 'fixed';
    const link = archive && found.add(archive, 'object', use, index, index + name.length);
    if (link) members.push(link);
  }
  // With an archive, the class is inside it.
  if (code && members.length === 0) {
    members.push(
      found.mention(
        `${code
          .trim()
          .replace(/\.class$/, '')
          .replaceAll('.', '/')}.class`,
        'object',
      ),
    );
  }
  for (const member of members) member.base = base;
  const folder = codebase?.text ? found.add(codebase, 'object', 'folder') : undefined;
  if (folder) folder.members = members;
}
