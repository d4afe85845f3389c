import { Heading, Loading, Notice } from '@saywire/ui';
import { Component, Suspense, type ReactNode } from 'react';

/** Keeps the frame alive around a page whose code is on its way, could not be fetched, or threw. */
export class PageBoundary extends Component<{ children: ReactNode }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError = (): { hasFailed: boolean } => ({ hasFailed: true });

  override render(): ReactNode {
    if (!this.state.hasFailed) return <Suspense fallback={<Loading />}>{this.props.children}</Suspense>;
    const reload = (
      <button className="button" onClick={() => location.reload()}>
        Reload
      </button>
    );
    return (
      <>
        <Heading title="This page did not open" />
        <Notice tone="problem" title="Reload to try again" action={reload}>
          The connection may have dropped, or the server may have been updated.
        </Notice>
      </>
    );
  }
}
