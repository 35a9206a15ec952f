// Preloaded by run.sh, so that ParaView 5.11 can read XML files whose data is appended, as its own writers make them.
//
// VTK feeds expat the tag <AppendedData> a byte at a time, and counts on hearing of it at once. Newer expat defers
// that, so VTK goes on to feed it the binary data. This turns the deferral off, for VTK's parsers alone.
#include <dlfcn.h>

#include <cstring>

extern "C" void* XML_ParserCreate(const char* encoding) {
  // By name, since Python loads VTK's libraries where RTLD_NEXT does not look.
  void* expat = dlopen("libexpat.so.1", RTLD_LAZY);
  if (!expat)
    return nullptr;
  void* parser = reinterpret_cast<void* (*)(const char*)>(dlsym(expat, "XML_ParserCreate"))(encoding);
  const auto setDeferral =
      reinterpret_cast<unsigned char (*)(void*, unsigned char)>(dlsym(expat, "XML_SetReparseDeferralEnabled"));
  Dl_info caller = {};
  if (parser && setDeferral && dladdr(__builtin_return_address(0), &caller) != 0 &&
      std::strstr(caller.dli_fname, "libvtkIOXMLParser"))
    setDeferral(parser, 0);
  return parser;
}
