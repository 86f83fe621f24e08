import type { Page } from 'playwright-core';

/**
 * Has the next load of the window put each webview on a site of its own, as desktop VS Code does. code-server keeps them
 * on the window's origin. The sites are names under `localhost`, so the same server still answers for them.
 */
export async function moveWebviewsToAnotherSite(page: Page): Promise<void> {
  const { origin, port } = new URL(page.url());
  await page.route(
    (url) => url.origin === origin && url.pathname === '/',
    async (route) => {
      const response = await route.fetch();
      const headers = response.headers();
      const policy = headers['content-security-policy'] ?? '';
      await route.fulfill({
        response,
        headers: {
          ...headers,
          'content-security-policy': policy.replace('frame-src', `$& http://*.localhost:${port}`),
        },
        body: (await response.text()).replace(
          /(webviewEndpoint&quot;:&quot;)[./]*/,
          `$1http://{{uuid}}.localhost:${port}/`,
        ),
      });
    },
    { times: 1 },
  );
}
