// Writes a copy anew in the user's own look.
import fs from 'node:fs';
import path from 'node:path';
import { UserError, fileFault } from '../../../../shared/errors';
import type { ExportResult } from '../../../../shared/export-result';
import { plural } from '../../../../shared/text';
import type { SiteFile } from '../../mirror/catalog/site-files';
import { readCopy, shortfallOf, type Copy, type ExportRequest } from '../copy-files';
import { FRONT_PAGE, frontPage } from '../front-page';
import { OutputFolder } from '../output/output-folder';
import { checkOutside } from '../output/places';
import type { Pace } from '../pace';
import { readContent, type PageContent } from './page-content';
import { plantTree, type PageNode } from './page-tree';
import { templateData, type Source } from './template-data';
import { TemplateFolder } from './template-folder';

export interface Republishing extends ExportRequest {
  to: string;
  /** By default, the template that ships with Sitesip. */
  templates?: string;
  /** The selector for each page's content. */
  content?: string;
}

class Republisher {
  readonly #pages: PageNode[] = [];
  /** Pages in which the selector found nothing. */
  readonly guessed: string[] = [];

  constructor(
    private readonly copy: Copy,
    private readonly templates: TemplateFolder,
    private readonly pace: Pace,
  ) {}

  /** A page names others by their titles, so all are read first. Only the titles stay in memory. */
  async readPages(): Promise<void> {
    const pages = this.copy.files.filter(({ isPage }) => isPage);
    this.pace.begin('reading', pages.length);
    for (const page of pages) {
      const content = this.#contentOf(page);
      // Copies, since a slice would keep its whole page.
      if (content)
        this.#pages.push({
          ...page,
          ...structuredClone({ title: content.title, heading: content.heading }),
          children: [],
        });
      if (content?.isGuessed) this.guessed.push(page.file);
      await this.pace.advance();
    }
    plantTree(this.#pages, this.copy.starts);
  }

  async writeTo(output: OutputFolder): Promise<void> {
    const { copy, templates } = this;
    const source: Source = {
      root: copy.root,
      downloads: new Map(copy.files.filter(({ type }) => !type?.includes('html')).map((each) => [each.file, each])),
      contentOf: (page) => this.#contentOf(page) ?? raise(`${page.file} changed during the export; export again.`),
    };
    this.pace.begin('writing', this.#pages.length + copy.files.length);
    for (const page of this.#pages) {
      output.put(
        page.file,
        Buffer.from(templates.render(templates.lookOf(page.url), templateData(page, this.#pages, source))),
      );
      await this.pace.advance();
    }
    for (const file of templates.assets) output.put(file, path.join(templates.folder ?? '', file));
    for (const { file } of copy.files) {
      output.put(file, path.join(copy.root, file));
      await this.pace.advance();
    }
    for (const file of copy.inUse) output.spare(file);
    output.put(FRONT_PAGE, Buffer.from(frontPage(copy.starts)));
    output.removeOutdated();
  }

  #contentOf(page: SiteFile): PageContent | undefined {
    return readContent(fs.readFileSync(path.join(this.copy.root, page.file)), page, this.templates.lookOf(page.url));
  }
}

function raise(message: string): never {
  throw new UserError(message);
}

export async function republish(request: Republishing, pace: Pace): Promise<ExportResult> {
  const templates = new TemplateFolder(request.templates, request.content);
  const copy = await readCopy(request);
  checkOutside(request.to, [request.folder, request.templates]);
  const republisher = new Republisher(copy, templates, pace);
  await republisher.readPages();
  try {
    const output = new OutputFolder(request.to);
    await republisher.writeTo(output).finally(() => output.saveRecord());
    const { guessed } = republisher;
    const unmatched = `The selector found nothing in ${plural(guessed.length, 'page')}, such as ${guessed[0] ?? ''}, so the usual content was taken.`;
    const shortfall = shortfallOf(copy, output.inUse);
    const warnings = [...shortfall.warnings, ...output.warnings, ...(guessed.length > 0 ? [unmatched] : [])];
    return { target: path.join(request.to, FRONT_PAGE), ...output.counts, ...shortfall, warnings };
  } catch (error) {
    throw error instanceof Error && 'syscall' in error
      ? new UserError(`Cannot write to ${request.to}: ${fileFault(error)}.`)
      : error;
  }
}
