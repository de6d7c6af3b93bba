import { button, element } from "../../assets/runtime/dom.ts";

/** A sentence above the slides, until it is closed or another replaces it. */
export function showBanner(text: string): void {
  document.querySelector(".workbench-banner")?.remove();
  const banner = element("div", { class: "workbench-banner", role: "alert" });
  banner.append(
    element("span", {}, text),
    button("Close", () => banner.remove()),
  );
  document.body.append(banner);
}
