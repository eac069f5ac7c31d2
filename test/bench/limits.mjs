// Holds figures to their limits. A miss is named, and makes the benchmark exit with 1.

export function holdTo(limit, figure, what) {
  if (figure <= limit) return;
  console.error(`MISSED: ${what} is ${Number(figure.toPrecision(3))}, and the limit is ${limit}.`);
  process.exitCode = 1;
}
