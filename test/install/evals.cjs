// Counts the attempts to turn text into code while `work` runs, which is how a program sees the accelerators at work.
module.exports = (work) => {
  const original = globalThis.Function;
  let attempts = 0;
  // Bun rewrites `new Function` as a plain call, so this takes both.
  globalThis.Function = function (...texts) {
    attempts++;
    return new original(...texts);
  };
  try {
    work();
  } finally {
    globalThis.Function = original;
  }
  return attempts;
};
