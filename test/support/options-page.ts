import { EXIT_CODES, flagSections, type Row } from '../../electron/cli/flag-reference';

const tableRow = ([usage, help]: Row) => `| \`${usage.replaceAll('|', '\\|')}\` | ${help.replace(/[<*|]/g, '\\$&')} |`;
const table = (title: string, rows: Row[]) =>
  `## ${title}\n\n| | meaning |\n| --- | --- |\n${rows.map(tableRow).join('\n')}\n`;

/** The text of docs/options.md. */
export const optionsPage = (): string => `# Options

<!-- Written from the option schema by "npx vitest run docs -u". -->

    sitesip [options] [URL | @listfile]...

Options may stand anywhere, and the value of \`-T\`, \`-S\`, \`-D\` or a long option may also be the next argument. Of two
that set the same thing, such as \`-E\` and \`-X\`, the last counts. An option that is not given comes from the stored setup,
then from its default; the command line never changes the setup. The groups from Links to Logging are the advanced pages of
the window's Setup, whose search also finds a field by its flag.

${flagSections()
  .map(([title, rows]) => table(title, rows))
  .join('\n')}
${table('Exit codes', EXIT_CODES)}`;
