/**
 * Lays a custom element over the playground, outside the tree that vugu renders.
 * @param {import("@playwright/test").Page} page
 * @param {string} tag
 * @param {object} properties
 * @returns {Promise<import("@playwright/test").Locator>} the element; it keeps its events in `heard`
 */
export async function mount(page, tag, properties) {
  await page.goto("./");
  await page.evaluate(
    async ([tag, properties]) => {
      await customElements.whenDefined(tag);
      const element = Object.assign(document.createElement(tag), { id: "mounted", heard: [] }, properties);
      element.setAttribute("label", "Under test");
      element.style.cssText = "position: fixed; top: 0; left: 0; width: 700px; height: 500px; z-index: 99999";
      for (const type of ["edit", "pick", "layout"]) {
        element.addEventListener(type, (event) => {
          event.stopPropagation();
          element.heard.push([type, event.detail]);
        });
      }
      document.documentElement.append(element);
    },
    [tag, properties],
  );
  return page.locator("#mounted");
}

/**
 * @param {import("@playwright/test").Locator} element
 * @param {object} properties
 */
export const assign = (element, properties) => element.evaluate((e, values) => void Object.assign(e, values), properties);
