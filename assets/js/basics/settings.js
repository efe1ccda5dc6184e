// What Python tells the browser. Importing this waits until Dash has drawn the page.

const isDrawn = () =>
  ["tree", "species-tree", "quotient"].every((id) => document.getElementById(id)?._cyreg?.cy) &&
  document.getElementById("recent");

while (!isDrawn()) await new Promise((resolve) => setTimeout(resolve, 15));

export const settings = JSON.parse(document.getElementById("app").dataset.settings);
