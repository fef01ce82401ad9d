import { WidgetType } from '@codemirror/view';

/** Something that the style sheet draws between characters, and that is no part of the text. */
export class Sign extends WidgetType {
  constructor(private readonly className: string) {
    super();
  }

  override toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), { className: this.className, ariaHidden: 'true' });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}
