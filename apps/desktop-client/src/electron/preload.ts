// A sandboxed preload script must be one CommonJS file, so the packaging step bundles this.
import { contextBridge, ipcRenderer } from 'electron';
import { channelOf, type Bridge } from '../shell/bridge.js';

const bridge: Bridge = {
  open: (request) => ipcRenderer.invoke(channelOf('open'), request),
  read: (id) => ipcRenderer.invoke(channelOf('read'), id),
  close: (id) => ipcRenderer.invoke(channelOf('close'), id),
};
contextBridge.exposeInMainWorld('saywire', bridge);
