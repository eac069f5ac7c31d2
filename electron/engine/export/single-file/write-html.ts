// One HTML file for a page, or a folder with such a file for each page.
import path from 'node:path';
import { EXIT, UserError } from '../../../../shared/errors';
import type { ExportResult } from '../../../../shared/export-result';
import { relativeUrl } from '../../links/convert-links';
import { FRONT_PAGE, frontPage } from '../front-page';
import { fillFolder } from '../output/job-folder';
import { BLANK_SEAL, checkFree, writeFile } from '../output/output-file';
import { checkOutside } from '../output/places';
import { publicName, type SavedFile } from '../source/copy-reader';
import { afterForwards } from '../source/forwards';
import { checkPageCount, type Job } from '../source/selection';
import { Lacks, PackedPage } from './packed-page';

const MAX_PAGES = 100_000;

const nameOf = (page: SavedFile) => publicName(page).replace(/(?<!\.html?)$/i, '.html');

function noPages({ copy }: Job): never {
  throw new UserError(`The copy in ${copy.root} has no page to export. ${copy.shortfall().warnings.join(' ')}`.trim());
}

async function writeOneFile(job: Job, lacks: Lacks): Promise<ExportResult> {
  const { copy, selection, pace, to } = job;
  if (selection.scope === 'section' || selection.starts.length > 1)
    throw new UserError('One HTML file holds one page; name the page, or a folder for a file each.', EXIT.usage);
  await checkFree(job);
  const page = copy.get(selection.starts[0] ?? 0);
  if (!page || !copy.pathOf(page)) noPages(job);
  pace.begin('writing', 1);
  const packed = new PackedPage(copy, afterForwards(copy, page), lacks, () => undefined);
  async function* content() {
    for (const chunk of packed.chunks()) {
      yield chunk;
      await pace.check();
    }
    await pace.advance();
    yield BLANK_SEAL;
  }
  await writeFile(job, content());
  return { target: to, written: 1, unchanged: 0, removed: 0, pages: 1, warnings: [] };
}

async function writeFolder(job: Job, lacks: Lacks): Promise<ExportResult> {
  const { copy, selection, pace, to } = job;
  checkPageCount(job, MAX_PAGES, 'A folder of HTML files');
  checkOutside(to, [copy.root]);
  if (selection.pages.length === 0) noPages(job);
  const all = new Set(selection.pages);
  const outsize: string[] = [];
  let pages = 0;
  pace.begin('writing', all.size);
  const result = await fillFolder(job, to, 'html', async (output) => {
    for (const id of all) {
      const page = copy.get(id);
      if (page && copy.pathOf(page)) {
        const own = nameOf(page);
        const hrefOf = (other: SavedFile) => {
          if (selection.frames.has(other.id)) all.add(other.id);
          return all.has(other.id) ? relativeUrl(path.posix.dirname(own), nameOf(other)) : undefined;
        };
        try {
          const packed = new PackedPage(copy, page, lacks, hrefOf);
          output.put(own, () => packed.chunks());
          pages++;
        } catch (error) {
          if (!(error instanceof UserError) || error.exitCode !== EXIT.usage) throw error;
          outsize.push(error.message);
        }
      }
      await pace.advance();
    }
    const starts = selection.starts.length > 0 ? selection.starts : selection.pages.slice(0, 1);
    output.put(FRONT_PAGE, Buffer.from(frontPage(starts.flatMap((id) => copy.get(id) ?? []).map(nameOf))));
  });
  return { ...result, target: path.join(to, FRONT_PAGE), pages, warnings: [...result.warnings, ...outsize] };
}

export async function writeHtml(job: Job): Promise<ExportResult> {
  const lacks = new Lacks();
  const result = await (/\.html?$/i.test(job.to) ? writeOneFile : writeFolder)(job, lacks);
  return { ...result, warnings: [...result.warnings, ...lacks.warnings] };
}
