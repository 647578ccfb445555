// A click on a heading sorts its table: numbers by value, and empty cells last.
for (const button of document.querySelectorAll("th button")) {
  button.addEventListener("click", () => {
    const heading = button.parentElement;
    const body = heading.closest("table").tBodies[0];
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const text = (row) => row.cells[heading.cellIndex].textContent;
    const compare = (first, second) => {
      if (heading.className === "text") return sign * first.localeCompare(second, undefined, { numeric: true });
      const [left, right] = [parseFloat(first), parseFloat(second)];
      return isNaN(left) - isNaN(right) || sign * (left - right) || 0;
    };
    body.append(...[...body.rows].sort((first, second) => compare(text(first), text(second))));
  });
}
