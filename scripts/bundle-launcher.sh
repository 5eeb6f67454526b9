#!/bin/sh
# bin/seiche of the bundle: starts the command with the bundle's own Node.
home=$(dirname "$(dirname "$(readlink -f "$0")")")

# The bundle's loaders for a GPU serve only where the system has none.
installed=$(/sbin/ldconfig -p 2>/dev/null)
for folder in "$home"/lib/*; do
  case $installed in
    *"${folder##*/} (libc6,x86-64"*) ;;
    *) export LD_LIBRARY_PATH="${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$folder" ;;
  esac
done

# Some containers get NVIDIA's driver in a folder where the loaders do not look.
nvidia=/usr/local/nvidia/share
if [ -z "${VK_DRIVER_FILES:-}${VK_ICD_FILENAMES:-}" ] && [ -f $nvidia/vulkan/icd.d/nvidia_icd.json ]; then
  export VK_DRIVER_FILES=$nvidia/vulkan/icd.d/nvidia_icd.json
  export __EGL_VENDOR_LIBRARY_FILENAMES="${__EGL_VENDOR_LIBRARY_FILENAMES:-$nvidia/glvnd/egl_vendor.d/10_nvidia.json}"
fi

exec "$home/bin/node" "$home/dist/cli/main.js" "$@"
