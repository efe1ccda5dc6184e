// A student's result file, as core/teaching/marking.py reads it. The app and handouts share this.

/** Returns the name of the file. */
export function saveResult(name, lesson, answers) {
  const content = { format: "fitchlab-result", version: 1, name: name.trim(), answers, lesson };
  const stem = content.name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([JSON.stringify(content)], { type: "application/json" }),
  );
  link.download = `${stem}.result.json`;
  link.click();
  return link.download;
}
