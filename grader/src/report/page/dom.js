// Building the page. Strings only ever become text nodes, so no student's text can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** What stands in backticks. The first two forms are a literal and a label, in which a backtick is only text. */
const CODE = /"(?:[^"\\\n]|\\.)*"|‹[^›]*›|`((?:"(?:[^"\\\n]|\\.)*"|‹[^›]*›|[^`"‹])+|[^`]+)`/g;

/**
 * A message, with what it has in backticks as code.
 * @param {string} message
 */
export function withCode(message) {
  const pieces = [];
  let end = 0;
  for (const { 0: whole, 1: code, index } of message.matchAll(CODE)) {
    if (code === undefined) continue;
    pieces.push(message.slice(end, index), element("code", "", code));
    end = index + whole.length;
  }
  return [...pieces, message.slice(end)];
}

/**
 * @param {string} className
 * @param {() => void} action
 * @param {(Node | string)[]} children
 */
export function button(className, action, ...children) {
  const made = element("button", className, ...children);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function control(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/** @param {string} id */
export function byId(id) {
  return control(id, HTMLElement);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
