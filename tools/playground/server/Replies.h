//===- Replies.h - What the server answers with ---------------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_REPLIES_H
#define L1C_TOOLS_PLAYGROUND_SERVER_REPLIES_H

#include "Job.h"

#include <microhttpd.h>

namespace l1c::playground {

/// \p Contents must outlast the connection. The end of \p Name says its type.
MHD_Result replyWithFile(MHD_Connection *To, llvm::StringRef Name,
                         llvm::StringRef Contents);

/// \p Reason is a sentence for the user.
MHD_Result refuse(MHD_Connection *To, unsigned Status,
                  const llvm::Twine &Reason);

/// Sends what \p Running writes as it comes, and stops it if the client leaves.
MHD_Result replyWithJob(MHD_Connection *To, std::unique_ptr<Job> Running);

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_REPLIES_H
