// Our headers, then <windows.h>. Only Asio may bring it in.
#include <all_but_asio.hpp>

#if defined(_WINDOWS_) || defined(_WINSOCKAPI_) || defined(WIN32_LEAN_AND_MEAN)
#error "A header that needs no Asio has brought in <windows.h>, or has changed what it declares"
#endif

#include <myelin/hardware.hpp>

#include <windows.h>
