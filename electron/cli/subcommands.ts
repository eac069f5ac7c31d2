// The subcommands' names and usage. run-command.ts loads the code of each.
export type Command = (args: string[], signal: AbortSignal) => Promise<number>;

interface Subcommand {
  usage: string;
  help: string;
  /** Another program's command line, which has its own --help and --version. */
  isDialect?: true;
}

const TABLE = {
  update: {
    usage: 'update <dir> [options]',
    help: 'Repeat each site of a folder with the options it was copied with.',
  },
  export: {
    usage: 'export <dir> --zip|--epub|--html|--markdown|--wacz|--files|--to=PATH [options]',
    help: 'Make an archive, a book, one HTML file or Markdown of a copy, gather its downloads, or give it a new look. It takes --section=URL, --page=URL, --selector=CSS, --templates=DIR, --progress and --json.',
  },
  report: {
    usage: 'report <dir> [--format=text|json|csv]',
    help: 'List what the last run changed, the broken links and the off-site links.',
  },
  why: {
    usage: 'why <dir> <url> [--json]',
    help: 'Say where a URL was saved or which rule left it out, and who linked to it.',
  },
  diff: {
    usage: 'diff <dir> [url] [--run=N | --from=N --to=M] [--json]',
    help: 'Show the words that the latest update added and removed, page by page.',
  },
  search: {
    usage: 'search <dir> <words>... [--limit=N] [--json]',
    help: 'List the pages of a copy that hold all the words, best first.',
  },
  history: {
    usage: 'history <dir> [<url> | --drop-versions] [--json]',
    help: 'List the runs of a folder, or the versions of one page.',
  },
  restore: {
    usage: 'restore <dir> --run=N [--json]',
    help: 'Put a folder back as a run left it. That can itself be undone.',
  },
  forget: {
    usage: 'forget <url>',
    help: "Forget the session that the window's Sign in stored for a site.",
  },
  serve: {
    usage: 'serve <dir> [--port=N] [--run=N] [--json]',
    help: 'Show a copy at a loopback address, where its scripts run as they did live.',
  },
  w3mir: {
    usage: 'w3mir [options] [URL]',
    help: "Take w3mir's options and configuration files; sitesip w3mir -h lists them.",
    isDialect: true,
  },
  wget: {
    usage: 'wget [options] <url>...',
    help: "Take Wget's command line and .wgetrc, with Wget's file layout and exit codes.",
    isDialect: true,
  },
} satisfies Record<string, Subcommand>;

export type SubcommandName = keyof typeof TABLE;

export const SUBCOMMANDS = new Map<string, Subcommand>(Object.entries(TABLE));
