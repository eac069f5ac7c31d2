// The two displays of one transfer's progress: a line that is redrawn, or rows of dots.
import { formatBytes } from '../../../shared/text';

export interface Meter {
  advance(bytes: number): void;
  end(): void;
}

type Write = (text: string) => void;

const REDRAW_MS = 200;
const BAR_WIDTH = 24;
const DOT_STYLES = {
  default: { dotBytes: 1024, cluster: 10, row: 50 },
  binary: { dotBytes: 8 * 1024, cluster: 16, row: 48 },
  mega: { dotBytes: 64 * 1024, cluster: 8, row: 48 },
  giga: { dotBytes: 1024 * 1024, cluster: 8, row: 32 },
};

const percent = (bytes: number, size: number | undefined) =>
  size ? `${Math.min(100, Math.floor((bytes * 100) / size))}%`.padStart(4) : '';

export function barMeter(write: Write, name: string, from: number, size: number | undefined): Meter {
  let [latest, drawnAt] = [from, 0];
  const draw = () => {
    const filled = size ? Math.floor(Math.min(1, latest / size) * BAR_WIDTH) : 0;
    const bar = size ? `[${'='.repeat(filled).padEnd(BAR_WIDTH)}]` : '';
    write(`\r${name.slice(-28).padEnd(28)} ${percent(latest, size)}${bar} ${formatBytes(latest).padStart(10)}`);
    drawnAt = performance.now();
  };
  return {
    advance(bytes) {
      latest = bytes;
      if (performance.now() - drawnAt >= REDRAW_MS) draw();
    },
    end() {
      draw();
      write('\n');
    },
  };
}

export function dotMeter(write: Write, style: string, from: number, size: number | undefined): Meter {
  const { dotBytes, cluster, row } =
    Object.entries(DOT_STYLES).find(([name]) => name === style)?.[1] ?? DOT_STYLES.default;
  const clusters = (dots: number) => '.'.repeat(dots).replace(new RegExp(`.{1,${cluster}}`, 'g'), ' $&');
  const [rowBytes, fullRow] = [dotBytes * row, clusters(row)];
  let [latest, rowStart] = [from, from - (from % rowBytes)];
  const rowText = (dots: string, bytes: number) =>
    `${String(rowStart / 1024).padStart(6)}K${dots.padEnd(fullRow.length)} ${percent(bytes, size)}\n`;
  return {
    advance(bytes) {
      let text = '';
      for (latest = bytes; latest >= rowStart + rowBytes; rowStart += rowBytes)
        text += rowText(fullRow, rowStart + rowBytes);
      if (text) write(text);
    },
    end: () => write(rowText(clusters(Math.floor((latest - rowStart) / dotBytes)), latest)),
  };
}
