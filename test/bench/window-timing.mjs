// How the window's benchmarks take and print their times.

export function print(name, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => `${sorted[Math.ceil(share * sorted.length) - 1].toFixed(0)} ms`;
  console.log(`${name.padEnd(44)} median ${at(0.5)}, 95% ${at(0.95)}, worst ${at(1)} (${times.length} times)`);
}

/** From the input event's own time, which includes its wait in the queue, until the frame with `selector` is drawn. */
export async function timeAnswer(page, type, selector, act) {
  await page.evaluate(
    ([type, selector]) => {
      window.answerMs = new Promise((resolve) => {
        const watch = ({ timeStamp }) => {
          const drawn = () => resolve(performance.now() - timeStamp);
          const look = () =>
            document.querySelector(selector)
              ? void scheduler.postTask(drawn, { priority: 'user-blocking' })
              : requestAnimationFrame(look);
          requestAnimationFrame(look);
        };
        addEventListener(type, watch, { once: true, capture: true });
      });
    },
    [type, selector],
  );
  await act();
  return page.evaluate(() => window.answerMs);
}
