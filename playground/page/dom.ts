// Visitors' text enters the page only as text nodes.

export type Content = Node | string;

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Content[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function button(className: string, onclick: () => void, ...children: Content[]): HTMLButtonElement {
  return Object.assign(create('button', className, ...children), { type: 'button', onclick });
}
