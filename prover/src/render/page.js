// A phone has no hover, so the box's tooltip is also shown under the drawing.
for (const node of document.querySelectorAll(".node")) {
  const tooltip = node.querySelector("title")?.textContent ?? "";
  const show = () => document.getElementById("detail")?.replaceChildren(tooltip);
  for (const event of ["mouseenter", "focus", "click"]) node.addEventListener(event, show);
}
for (const area of document.querySelectorAll(".scroll")) area.scrollLeft = (area.scrollWidth - area.clientWidth) / 2;
